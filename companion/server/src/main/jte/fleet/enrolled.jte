@import java.nio.charset.StandardCharsets
@import java.util.Base64
@param String name
@param String settings
@param boolean outside
<h1>${name} is enrolled</h1>
<p>Copy this file to the station. It holds the only copy of the station's password, and cannot be shown again.</p>
@if(outside)
  <p class="notice">Add the station's name and password to your broker too.</p>
@endif
<p><a class="button primary" download="station.toml" href="data:application/toml;base64,${Base64.getEncoder().encodeToString(settings.getBytes(StandardCharsets.UTF_8))}">Download station.toml</a>
<a class="button" href="/stations">Stations</a></p>
