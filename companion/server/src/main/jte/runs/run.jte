@import java.util.Optional
@import riffle.estimates.result.Format
@param RunView view
@param Optional<Changes> changes
!{var run = view.run();}
!{var order = run.order();}
!{var found = run.findings();}
!{var stored = order.subject().stored();}
<p class="run-caption"><a href="/runs">Models</a> · ${order.analysis().label()} · ${RunView.caption(run)}</p>
@if(found == null)
  <h1>${order.title()}</h1>
@endif
@if(run.underWay())
  <div class="progress" hx-get="${run.path()}/progress" hx-trigger="every 1s" hx-sync="this:drop">
    @template.runs.progress(view = view)
  </div>
  <p>You can leave this page. The run goes on, and starts again if the companion is restarted.</p>
  @if(view.editor())
    <form class="actions" method="post" action="${run.path()}/cancel"><button>Cancel</button></form>
  @endif
@elseif(found == null)
  <p class="notice alarm said"><b>${run.state() == ModelRun.State.FAILED ? "No result." : "Cancelled."}</b> ${run.message()}</p>
@else
  @if(run.repeats() != null)
    @if(view.runs().reproduced(run).orElse(false))
      <p class="effect"><b>Reproduced.</b> Every figure matches <a href="/runs/${run.repeats()}">run ${run.repeats()}</a> exactly.${order.stores() ? " Nothing was sent to stations this time." : ""}</p>
    @else
      <p class="notice alarm"><b>Not reproduced.</b> The figures differ from those of run ${run.repeats()}. <a href="#changes">See how</a>.</p>
    @endif
  @endif
  <div hx-get="${run.path()}/progress?ended" hx-trigger="every 5s" hx-sync="this:drop">
    @template.runs.currency(view = view)
  </div>
  <p class="links">
    <a href="${run.path()}/report">Report</a>
    <a href="${run.path()}/report" download="${found.title()}, run ${run.id()}.html">Save report</a>
    <a href="${run.path()}/result.json">JSON</a>
    @if(changes.isPresent())
      <a href="#changes">What changed</a>
    @endif
    @if(view.editor())
      <a href="#again">Run again</a>
    @endif
    <a href="#inputs">Inputs</a>
  </p>
@endif
@if(found != null)
  @if(!run.message().isEmpty())
    <details class="runs" open="${order.stores()}"><summary>Notes from the run</summary><p class="said">${run.message()}</p></details>
  @endif
  $unsafe{view.runs().files.output(run.id(), RunFolder.SECTION)}
  @if(changes.isPresent())
    @template.runs.changes(view = view, changes = changes.get())
  @endif
@endif
@if(view.editor() && !run.underWay())
  <h2 id="again">Run again</h2>
  <div class="actions">
    @if(stored || found == null)
      <form method="post" action="${run.path()}/renew"><button>${stored ? "Run on today's records" : "Try again"}${order.stores() ? " and send the fit to stations" : ""}</button></form>
    @endif
    @if(found != null)
      <form method="post" action="${run.path()}/repeat"><button>Run again on the same ${stored ? "records" : "inputs"}</button></form>
    @endif
    <a class="button" href="/runs/new?like=${run.id()}">Change the options</a>
  </div>
@endif
<h2 id="inputs">Inputs</h2>
<dl class="facts inputs">
  <dt>Model</dt><dd>${order.analysis().label()}</dd>
  @if(stored)
    <dt>Records</dt><dd><a href="${order.subject().path()}">${order.subject().name()}</a>${found == null ? "" : ", from " + view.records()}</dd>
  @endif
  @for(var file : order.files())
    <dt>File</dt><dd><a href="${view.file(file.path())}">${file.name()}</a><small>${Format.counted(file.bytes(), "byte", "bytes")}, SHA-256 ${file.sha256()}</small></dd>
  @endfor
  @for(var setting : view.settings().entrySet())
    <dt>${setting.getKey()}</dt><dd>${setting.getValue()}</dd>
  @endfor
  <dt>${view.settings().isEmpty() ? "Options" : "Other options"}</dt><dd>The defaults</dd>
  @if(found != null)
    <dt>Version</dt><dd>Riffle ${found.provenance().version()}</dd>
    <dt>Took</dt><dd>${view.lasted()}</dd>
  @endif
  <dt>As a command</dt><dd><code>${order.commandLine()}</code></dd>
</dl>
@if(stored && view.editor())
  <form class="actions" method="post" action="${run.path()}/follow">
    <input type="hidden" name="${Request.FOLLOW}" value="${view.followed() ? "no" : "yes"}">
    <button>${view.followed() ? "Stop running it when new records arrive" : "Run it whenever new records arrive"}</button>
  </form>
@endif
@if(!view.outputs().isEmpty())
  <h2>Tables as files</h2>
  <p class="links">
    @for(var name : view.outputs())
      <a href="${view.file(RunFolder.OUT + "/" + name)}">${name}</a>
    @endfor
  </p>
@endif
