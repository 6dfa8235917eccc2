@import riffle.fieldbook.web.Entries
@import java.util.List
@import java.util.Optional
@import riffle.estimates.adult.AdultRecords
@import riffle.estimates.result.Format
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.tagging.AdultStudy
@import riffle.protocol.tagging.AdultTable
@param Entry<AdultStudy> study
@param AdultRecords held
@param boolean office
@param Optional<Entry<Body>> saved
!{var path = "/adults/" + study.id();}
@template.web.saved(saved = saved)
<h1>${study.body().name()}: ${study.body().species()}</h1>
<p>${study.body().note()}</p>
@for(var problem : held.problems().stream().limit(10).toList())
  <p class="notice alarm">${problem.toString()}</p>
@endfor
<div class="pad jobs">
  <a class="button primary" href="${path}/tables/counts">Count a swim</a>
  <a class="button" href="${path}/tables/angling">Angler's catch</a>
  <a class="button" href="${path}/tables/tags">Tag a fish</a>
  <a class="button" href="${path}/estimate">Estimate so far</a>
</div>
<p class="links">
  <a href="${path}/fish">Radio tracks</a>
  @if(office)
    <a href="${path}/escapement">Full report</a>
    <a href="${path}/escapement?years=pooled">With years pooled</a>
  @endif
  <a href="/import">Import a gauge or receiver</a>
  <a href="/entries/${study.id().toString()}">Name and time zone</a>
</p>
@if(office)
  <small>A full report takes a few seconds for each year.</small>
@endif
<h2>Tables</h2>
<ul class="rows">
  @for(var table : AdultTable.values())
    <li><a href="${Entries.adultTablePath(study.id(), table)}"><b>${table.label}</b> <small>${held.rows(table).isEmpty() ? "None" : Format.counted(held.rows(table).size(), "row", "rows")}</small></a></li>
  @endfor
</ul>
@if(office)
  @template.web.loadTables(path = path, hint = "Each is named after its table, as surveys.csv or angling.xlsx. New rows are added and changed ones corrected.")
@endif
