@param HomePage.Start start
<h1>Welcome to Riffle</h1>
<p>Nothing is stored here yet. Begin with whichever you have.</p>
<div class="panels">
  <section>
    <h2>A season about to start</h2>
    <ol class="steps">
      <li><a id="set-up" class="button primary" href="/setup">Make a study and its first site</a>
        <small>Or make a <a id="telemetry" href="/studies">telemetry</a> or an <a id="adults" href="/adults">adult</a> study.</small></li>
      <li><a id="enroll" class="button" href="/stations#enroll">${start.station() ? "Enroll another station" : "Enroll a station"}</a>
        <small>It gives you a settings file to put on the station. With no station, enter the crew's sheets here.</small></li>
    </ol>
  </section>
  <section>
    <h2>Seasons already fished</h2>
    <ol class="steps">
      <li><a id="load" class="button primary" href="/import">Load files</a>
        <small>Agency exports, your own spreadsheets and receivers' downloads, as they are. You see what each holds before anything is stored.</small></li>
      <li><b>Read the estimate</b> <small>It appears on this page, with anything that needs review.</small></li>
    </ol>
  </section>
</div>
