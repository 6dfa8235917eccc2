@import riffle.estimates.result.Result
@import riffle.fieldbook.render.ResultHtml
@import riffle.protocol.record.Text
@param SeasonPages.Choice choice
@param Result result
@param String poll
!{var key = choice.key();}
<div id="season" hx-get="${poll}" hx-trigger="every 2s" hx-swap="outerHTML" hx-sync="this:drop">
  @template.web.seasonChips(choice = choice, page = "season")
  <p class="links">
    <a href="${choice.path("overview")}">All methods</a>
    <a href="/sites/${choice.site().id().toString()}/forecast">Forecast</a>
    <a href="${choice.path("report")}">Report</a>
    <a href="${choice.path("report")}" download="${result.title()}.html">Save report</a>
    <a href="${choice.path("season.json")}">JSON</a>
    @if(result.estimate("partial_total").isPresent())
    <a href="#pool">Pool strata</a>
    @endif
  </p>
  $unsafe{ResultHtml.section(result)}
  @if(result.tables().stream().anyMatch(table -> table.key().equals("strata")))
  <form class="entry" method="get" action="/sites/${choice.site().id().toString()}/season">
    <input type="hidden" name="species" value="${key.species()}">
    <input type="hidden" name="season" value="${key.year()}">
    <input type="hidden" name="life_stage" value="${key.lifeStage() == null ? "" : Text.code(key.lifeStage())}">
    <label>Pool strata
      <input id="pool" name="pool" value="${choice.pooling().toString()}" hx-preserve>
      <small>Such as 3+4, or auto for those with no recaptures. This changes the view, not the records.</small>
    </label>
    <button>Show pooled</button>
  </form>
  @endif
</div>
