@import riffle.fieldbook.web.FormView
@import riffle.fieldbook.web.Entries
@import java.util.List
@import java.util.Optional
@import riffle.estimates.adult.AdultSetting
@import riffle.estimates.result.Format
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.record.Text
@import riffle.protocol.tagging.AdultRow
@import riffle.protocol.tagging.AdultStudy
@import riffle.protocol.tagging.AdultTable
@param Entry<AdultStudy> study
@param AdultTable table
@param List<Entry<AdultRow>> rows
@param int count
@param String find
@param String progress
@param FormView form
@param Optional<Entry<Body>> saved
@template.web.saved(saved = saved)
<p class="links">
  <a href="/adults/${study.id().toString()}">${study.body().name()}</a>
  @if(table == AdultTable.COUNTS)
    <a href="${Entries.adultTablePath(study.id(), AdultTable.SURVEYS)}">Conditions</a>
  @endif
</p>
<h1>${progress.isEmpty() ? table.label : progress}</h1>
@template.web.form(form = form)
@if(count > 0)
  <h2>${rows.size() < count ? rows.size() + " of " : ""}${Format.counted(count, "row", "rows")}, the latest first</h2>
  @template.web.find(find = find, shown = count > 20)
  <ul class="rows">
    @for(var row : rows)
      @template.web.entryRow(entry = row, detail = AdultPages.detail(row.body()))
    @endfor
  </ul>
@endif
@if(table == AdultTable.SETTINGS)
  <h2>What can be set</h2>
  <ul class="rows">
    @for(var setting : AdultSetting.values())
      @if(setting != AdultSetting.SPECIES)
        <li><span><code>${Text.code(setting)}</code> <small>${setting.meaning}.${setting.usual.isEmpty() ? "" : " Usually " + setting.usual + "."}</small></span></li>
      @endif
    @endfor
  </ul>
@endif
