@import riffle.fieldbook.web.Entries
@import java.util.List
@import riffle.estimates.result.Table
@import riffle.fieldbook.render.ResultHtml
@import riffle.protocol.record.Entry
@import riffle.protocol.tagging.TagStudy
@param Entry<TagStudy> study
@param List<TrackPages.Listed> fish
@param int count
@param String find
@param List<String> warnings
@param List<Table> tables
<p class="links"><a href="/studies/${study.id().toString()}">${study.body().name()}</a></p>
<h1>Review tracks</h1>
@for(var warning : warnings)
<p class="notice">${warning}</p>
@endfor
@for(var table : tables)
$unsafe{ResultHtml.table(table)}
@endfor
<h2>${fish.size() < count ? fish.size() + " of " : ""}${count} fish, those flagged first</h2>
@template.web.find(find = find, shown = count > 20)
<div class="scroll">
<table>
  <thead><tr><th scope="col">Tag</th><th scope="col">Flags</th><th scope="col">Group</th><th scope="col">History</th></tr></thead>
  <tbody>
  @for(var each : fish)
  <tr>
    <td><a href="${Entries.trackPath(study.id(), each.fish().tag())}">${each.fish().tag()}</a></td>
    <td>${each.remarks()}${each.reviewed() ? " (reviewed)" : ""}</td>
    <td>${each.fish().group()}</td>
    <td><code>${each.history()}</code></td>
  </tr>
  @endfor
  </tbody>
</table>
</div>
