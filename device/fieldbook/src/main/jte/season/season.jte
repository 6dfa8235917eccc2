@import riffle.estimates.result.Result
@import riffle.fieldbook.render.ResultHtml
@import riffle.protocol.record.Text
@param SeasonChoice choice
@param Result result
@param String poll
!{var key = choice.key();}
!{var site = "/sites/" + choice.site().id();}
<div id="season" hx-get="${poll}" hx-trigger="every 2s" hx-swap="outerHTML" hx-sync="this:drop">
  @template.season.seasonChips(choice = choice, page = "season")
  <p class="links">
    @if(choice.strata())
    <a href="${choice.pathWith("season", "view", "", "pool", "")}">The season's figure</a>
    @endif
    <a href="${choice.pathWith("overview", "view", "", "pool", "")}">All methods and years</a>
    <a href="${site}/forecast">Forecast</a>
    <a href="${choice.path("report")}">Report</a>
    @if(result.estimate("partial_total").isPresent())
    <a href="#pool">Pool strata</a>
    @endif
  </p>
  $unsafe{ResultHtml.section(result)}
  @if(result.tables().stream().anyMatch(table -> table.key().equals("strata")))
  <form class="entry" method="get" action="${site}/season">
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
  <p class="links">
    <a href="${choice.path("report")}" download="${result.title()}.html">Save report</a>
    <a href="${choice.path(choice.strata() ? "season.json" : "figure.json")}">JSON</a>
    @if(!choice.strata() && !choice.season().strata().isEmpty())
    <a href="${choice.pathWith("season", "view", "strata", "run", "", "origin", "")}">Strata</a>
    @endif
    @if(result.reliability() != null)
    <a href="${choice.pathWith("season", "backtest", "yes")}#backtest">Test the model on this site's trials</a>
    @endif
    <a href="${site}/releases">Leave out a trial</a>
    <a href="${site}/method">Choose the method</a>
  </p>
</div>
