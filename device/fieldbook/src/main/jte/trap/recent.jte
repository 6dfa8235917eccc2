@import riffle.fieldbook.web.Entries
@import riffle.estimates.result.Format
@import riffle.protocol.record.Text
@param Tally tally
@param boolean hasPad
!{var visit = tally.log().visit(); var zone = tally.site().body().zone();}
<div id="recent" hx-get="/visits/${visit.id().toString()}/live?seen=${tally.state()}${tally.recent().size() > Tally.RECENT_ENTRIES ? "&all" : ""}${hasPad ? "" : "&lengths"}"
     hx-trigger="every 1s, tapped from:body" hx-swap="outerHTML" hx-sync="this:drop">
  @if(!tally.recent().isEmpty())
  <h2>Latest entries</h2>
  <ul class="rows">
    @for(var entry : tally.recent())
    @template.web.entryRow(entry = entry, detail = Entries.time(entry.entered(), zone))
    @endfor
  </ul>
  @endif
  @if(tally.cut())
  <p><a class="button" href="/visits/${visit.id().toString()}?all">Show every entry</a></p>
  @endif
  @if(!tally.log().totals().isEmpty())
  <h2>This visit</h2>
  <table id="totals">
    <thead><tr><th scope="col">Fish</th><th scope="col" class="number">Count</th><th scope="col" class="number">Dead</th></tr></thead>
    <tbody>
    @for(var total : tally.log().totals())
    <tr>
      <td class="wraps">${Text.capitalised(Entries.describe(total.fish()))}${total.upstream() ? ", upstream" : ""}</td>
      <td class="number">${Format.COUNT.show(total.count())}</td>
      <td class="number">${Format.COUNT.show(total.dead())}</td>
    </tr>
    @endfor
    </tbody>
  </table>
  @endif
  <p class="actions">
    @if(tally.log().end() == null)
    <a class="button primary" href="/visits/${visit.id().toString()}/end">End visit</a>
    @else
    <a class="button" href="/entries/${tally.log().end().id().toString()}">Correct or undo the end</a>
    @endif
    <a class="button" href="/entries/${visit.id().toString()}">Visit details</a>
  </p>
</div>
