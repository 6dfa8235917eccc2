@import riffle.companion.fleet.Fleet
@import java.util.List
@import java.util.Map
@import riffle.companion.runs.Runs
@import riffle.estimates.result.Format
@import riffle.fieldbook.web.Host
@import riffle.protocol.record.Text
@param List<HomePage.Need> needs
@param List<SeasonBoard.Row> rows
@param String asOf
@param List<Fleet.Member> members
@param Map<String, HomePage.Battery> batteries
@param List<Host.Link> studies
@param List<Runs.Standing> results
@param HomePage.Start start
<div id="today" hx-get="/" hx-select="#today" hx-trigger="every 10s" hx-swap="outerHTML">
@if(start.empty() && needs.isEmpty())
@template.office.welcome(start = start)
@else
<h1>Today</h1>
<div class="panels">
  <section id="needs" class="across">
    <h2>Needs attention</h2>
    @if(needs.isEmpty())
    <p>Nothing. No alarm stands, and no site's latest season has anything to review.</p>
    @endif
    @for(var need : needs)
    <a id="need-${need.path() + need.text().hashCode()}" class="notice ${need.urgent() ? "alarm" : ""}" href="${need.path()}">${need.text()}</a>
    @endfor
  </section>
  <section id="seasons">
    <h2>Seasons</h2>
    @if(!asOf.isEmpty())
    <small>As of ${asOf}. Newer records are being counted.</small>
    @endif
    <ul class="rows">
    @for(var row : rows)
      <li><a id="site-${row.site().id().toString()}" href="/sites/${row.site().id().toString()}/season">
        <small>${row.study()}</small>
        <b>${row.result().map(result -> result.title()).orElse(row.site().body().name())}</b>
        @if(row.result().isEmpty())
        <small>No visits yet.</small>
        @else
        !{var result = row.result().get();}
        @if(!result.estimates().isEmpty())
        !{var headline = result.estimates().get(0);}
        <span class="figure">${headline.label()}: <strong>${headline.shownValue()}</strong> (${headline.shownUncertainty()})</span>
        @endif
        <small>${result.reliability() == null ? "" : result.reliability().label() + ". " + result.reliability().causes().get(0) + " "}${result.problems().isEmpty() ? "" : "No total yet. "}${result.warnings().isEmpty() ? "" : Format.counted(result.warnings().size(), "warning", "warnings") + "."}</small>
        @endif
      </a></li>
    @endfor
    @for(var study : studies)
      <li><a id="${study.path()}" href="${study.path()}"><b>${study.label()}</b></a></li>
    @endfor
    </ul>
    <p class="actions"><a id="set-up" class="button" href="/setup">Set up a site</a> <a id="load" class="button" href="/import">Load files</a></p>
  </section>
  <section id="fleet">
    <h2>Stations</h2>
    @if(members.isEmpty())
    <p>None is enrolled.</p>
    @else
    <table class="full">
      <thead><tr><th scope="col">Station</th><th scope="col">Last contact</th><th scope="col">Battery</th><th scope="col" class="number">Alarms</th></tr></thead>
      <tbody>
      @for(var member : members)
        <tr>
          <td class="wraps"><b>${member.name()}</b></td>
          <td class="wraps">${member.heard().isPresent() && member.state() != Fleet.State.CONNECTED ? member.lastHeard() : Text.capitalised(Text.words(member.state()))}</td>
          !{var battery = batteries.get(member.name());}
          @if(member.batteryLow())
          <td class="wraps bad">Low<small>${battery == null ? "" : battery.volts() + " at " + battery.when()}</small></td>
          @elseif(battery != null)
          <td class="wraps">${battery.volts()}<small>${battery.when()}</small></td>
          @else
          <td>–</td>
          @endif
          <td class="number ${member.troubles().isEmpty() ? "" : "bad"}">${member.troubles().size()}</td>
        </tr>
      @endfor
      </tbody>
    </table>
    @endif
    <p class="actions"><a id="enroll" class="button" href="/stations#enroll">Enroll a station</a> <a id="logins" class="button" href="/access">Logins</a></p>
    @if(!results.isEmpty())
    <h2>Latest model runs</h2>
    <ul class="rows">
      @for(var result : results)
      <li><a id="${result.path()}" href="${result.path()}">
        <b>${result.title()}</b>
        <span class="figure">${result.outcome()}</span>
        @if(result.stale())
        <small class="bad">Out of date: records have arrived since.</small>
        @endif
      </a></li>
      @endfor
    </ul>
    @endif
  </section>
</div>
@endif
</div>
