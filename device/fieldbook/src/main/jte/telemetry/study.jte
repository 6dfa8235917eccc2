@import java.util.Optional
@import riffle.estimates.result.Format
@import riffle.estimates.telemetry.StoredStudy
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.record.Text
@import riffle.protocol.tagging.SetUpTable
@import riffle.protocol.tagging.TagStudy
@param Entry<TagStudy> study
@param StoredStudy held
@param boolean office
@param Optional<Entry<Body>> saved
!{var path = "/studies/" + study.id();}
@template.web.saved(saved = saved)
<h1>${study.body().name()}</h1>
<p>${study.body().note()}</p>
<p class="links">
  @if(office)
  <a href="${path}/fish">Review tracks</a>
  <a href="${path}/survival">Survival report</a>
  @endif
  <a href="/entries/${study.id().toString()}">Name and time zone</a>
</p>
@for(var problem : held.problems().stream().limit(10).toList())
<p class="notice alarm">${problem}</p>
@endfor
<h2>Set-up</h2>
<ul class="rows">
  @for(var table : SetUpTable.values())
  <li><a href="${path}/tables/${Text.code(table)}"><b>${table.label}</b> <small>${held.rows(table).isEmpty() ? "None" : Format.counted(held.rows(table).size(), "row", "rows")}</small></a></li>
  @endfor
</ul>
@if(office)
@template.web.loadTables(path = path, hint = "Each is named after its table, as tags.csv or stations.xlsx. New rows are added and changed ones corrected. Times that state no zone are taken as " + study.body().zone() + ".")
@endif
