@import riffle.fieldbook.web.FormView
@import java.util.List
@import java.util.Optional
@import riffle.estimates.result.Format
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.tagging.SetUpRow
@import riffle.protocol.tagging.SetUpTable
@import riffle.protocol.tagging.TagStudy
@param Entry<TagStudy> study
@param SetUpTable table
@param List<Entry<SetUpRow>> rows
@param int count
@param String find
@param FormView form
@param Optional<Entry<Body>> saved
@template.web.saved(saved = saved)
<p class="links"><a href="/studies/${study.id().toString()}">${study.body().name()}</a></p>
<h1>${table.label}</h1>
@if(table != SetUpTable.SETTINGS || rows.stream().allMatch(row -> row.withdrawn()))
@template.web.form(form = form)
@endif
@if(count > 0)
<h2>${rows.size() < count ? rows.size() + " of " : ""}${Format.counted(count, "row", "rows")}, the latest first</h2>
@template.web.find(find = find, shown = count > 20)
<ul class="rows">
  @for(var row : rows)
  @template.web.entryRow(entry = row, detail = StudyPages.detail(row.body(), study.body().zone()))
  @endfor
</ul>
@endif
