@import riffle.estimates.result.Result
@import riffle.fieldbook.render.ResultHtml
@param SeasonChoice choice
@param Result result
@template.season.seasonChips(choice = choice, page = "overview")
<p class="links">
  <a href="${choice.path("season")}">Live season</a>
  <a href="${choice.path("overview/report")}">Report</a>
  <a href="${choice.path("overview/report")}" download="${result.title()}, all methods.html">Save report</a>
  <a href="${choice.path("overview.json")}">JSON</a>
</p>
$unsafe{ResultHtml.section(result)}
