@import java.util.List
@import java.util.Optional
@import riffle.estimates.result.Result
@import riffle.fieldbook.render.ResultHtml
@import riffle.protocol.record.Text
@param String path
@param String asked
@param String state
@param List<ForecastPages.Offer> offers
@param String date
@param Optional<Result> result
<%-- Seldom, since every tap of a count would otherwise cost a forecast. --%>
<div id="forecast" hx-get="${path}/live?seen=${state}&${asked}" hx-trigger="every 30s" hx-swap="outerHTML" hx-sync="this:drop">
@if(result.isEmpty())
  <h1>Forecast</h1>
  <p class="notice">There is no forecast yet, since no fit of this site's past seasons is held here.</p>
  <p>On the companion's Models page, choose this site and then Run timing, and tick “Send the fit to this site's stations”. The fit comes with the next sync,
    and the forecast then works with no signal.</p>
@else
  @if(offers.size() > 1)
    <nav class="chips" aria-label="Runs">
      @for(var offer : offers)
        <a href="${path}?run=${offer.id().toString()}" aria-current="${offer.chosen() ? "page" : null}">${Text.capitalised(offer.name())}</a>
      @endfor
    </nav>
  @endif
  <p class="links"><a href="${path}.json?${asked}">JSON</a></p>
  $unsafe{ResultHtml.section(result.get())}
  <form class="entry" method="get" action="${path}">
    @for(var offer : offers)
      @if(offer.chosen())
        <input type="hidden" name="run" value="${offer.id().toString()}">
      @endif
    @endfor
    <label>As it stood on
      <input id="as-of" type="date" name="date" value="${date}" hx-preserve>
      <small>Leave it empty for today.</small>
    </label>
    <button>Show</button>
  </form>
@endif
</div>
