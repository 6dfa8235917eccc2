@import java.time.temporal.ChronoUnit
@import riffle.pi.board.SimulatedBoard
@import riffle.protocol.record.Text
@param Station station
@param String news
<h1>Station ${station.settings.name()}</h1>
@if(!news.isEmpty())
<p class="notice" role="status">${news}</p>
@endif
<div id="health" hx-get="/station" hx-select="#health" hx-trigger="every 3s" hx-swap="outerHTML" hx-sync="this:drop">
  @for(var alarm : station.alarms.current())
  <p class="notice alarm" data-alarm="${Text.code(alarm.cause())}">${alarm.text()}</p>
  @endfor
  <dl class="facts">
    <dt>Clock</dt>
    <dd>${station.journal.now().truncatedTo(ChronoUnit.SECONDS).toString().replace('T', ' ').replace("Z", " UTC")}
      <small>${station.journal.clockSource().map(source -> "set by " + Text.words(source).replace("gps", "GPS")).orElse("not checked")}</small></dd>
    <dt>Sync</dt><dd>${station.syncState()}</dd>
    @for(var device : station.devices.running)
    !{var state = device.state().orElse(null);}
    <dt>${Text.capitalised(device.name())}</dt>
    <dd class="${state != null && state.failed() ? "bad" : null}">${state == null ? "starting" : state.failed() ? "not working" : state.text()}</dd>
    @endfor
  </dl>
</div>
<p class="actions">
  @if(!station.devices.receivers.isEmpty())
  <a class="button" href="/receivers">Receivers</a>
  @endif
  <a class="button" href="/import">Load a download</a>
  <a class="button" href="/studies">Telemetry studies</a>
  <a class="button" href="/sign">Print a sign</a>
  @if(station.board instanceof SimulatedBoard)
  <a class="button" href="/buttons">Simulator</a>
  @endif
</p>
<h2>Carry records by hand</h2>
<p>Download the bundle, and load it on the companion's Stations page. Bring back the receipt that it gives. Until then the station keeps offering the same records, so a lost phone loses nothing.</p>
<p><a class="button primary wide" href="/bundle" download>Download bundle</a></p>
<form class="entry" method="post" action="/bundle" enctype="multipart/form-data">
  <label>The companion's receipt <input type="file" name="file" required></label>
  <button>Load receipt</button>
</form>
