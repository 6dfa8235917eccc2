@import java.util.List
@import riffle.companion.access.Role
@import riffle.estimates.result.Format
@import riffle.protocol.record.Text
@param List<Fleet.Member> members
@param List<String> alarmsHere
@param String backups
@param List<String> studies
@param boolean held
@param Role role
@param String address
<h1>Stations</h1>
<div id="stations" hx-get="/stations" hx-select="#stations" hx-trigger="every 3s" hx-swap="outerHTML">
  @for(String alarm : alarmsHere)
    <p class="notice alarm">${alarm}</p>
  @endfor
  @if(held)
    <p><a class="button" href="${HeldPages.PATH}">Review the held records</a></p>
  @endif
  @if(members.isEmpty())
    <p>No station is enrolled yet.</p>
  @else
    <div class="scroll">
      <table>
        <thead><tr><th scope="col">Station</th><th scope="col">State</th><th scope="col">Alarms</th><th scope="col">Last heard</th><th scope="col" class="number">Records received</th><th scope="col">Study</th></tr></thead>
        <tbody>
        @for(var member : members)
          <tr>
            <td><b>${member.name()}</b>@if(member.plain())<small>without TLS</small>@endif</td>
            <td data-station="${member.name()}">${Text.capitalised(Text.words(member.state()))}</td>
            <td class="wraps">
              @for(var trouble : member.troubles())
                <div class="bad">${trouble.shown()}</div>
              @endfor
              ${member.troubles().isEmpty() ? "–" : ""}
            </td>
            <td>${member.lastHeard()}</td>
            <td class="number">${Format.COUNT.show(member.records())}</td>
            <td>${member.study().isEmpty() ? "–" : member.study()}</td>
          </tr>
        @endfor
        </tbody>
      </table>
    </div>
  @endif
</div>
<p class="actions"><a class="button" href="/receivers">Receivers</a> <a class="button" href="/access">Logins</a> <a class="button" href="/alarms">Alarm messages</a></p>
<h2>Backups</h2>
<p>${backups}</p>
@if(role.includes(Role.EDITOR))
  <h2>Load a bundle</h2>
  <form class="entry" method="post" action="/bundle" enctype="multipart/form-data">
    <label>A bundle carried from a station <input type="file" name="file" required></label>
    <button>Load bundle</button>
  </form>
@endif
@if(role.includes(Role.ADMIN))
  <h2 id="enroll">Enroll a station</h2>
  <form class="entry" method="post" action="/stations" autocomplete="off">
    <label>Name, in letters, digits and hyphens <input name="name" pattern="[A-Za-z0-9][A-Za-z0-9_\-]*" maxlength="40" autocapitalize="none" required></label>
    <label>Study <input name="study" list="studies" value="${studies.size() == 1 ? studies.get(0) : ""}">
      <small>It receives what is set up here under this name, and shares records with that study's other stations.</small></label>
    <datalist id="studies">@for(String study : studies)<option value="${study}"></option>@endfor</datalist>
    <label>The broker's address, as the station reaches it <input name="address" placeholder="${address}" autocapitalize="none"></label>
    <label>If the name is in use <select name="replace"><option value="no">Stop</option><option value="yes">Give that station a new password</option></select></label>
    <button>Enroll</button>
  </form>
  @if(members.stream().anyMatch(member -> member.enrolled()))
    <details>
      <summary>Revoke a station</summary>
      <p>It stops syncing at once, until it is enrolled again and has its new station.toml. Its records stay.</p>
      @for(var member : members)
        @if(member.enrolled())
          <form method="post" action="/stations/${member.name()}/revoke"><p><button>Revoke ${member.name()}</button></p></form>
        @endif
      @endfor
    </details>
  @endif
@endif
