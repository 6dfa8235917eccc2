@import riffle.estimates.result.Format
@import riffle.protocol.record.Text
@param ImportPages.View view
!{boolean done = view.token() == null;}
<h1>${done ? "Imported" : "Preview"}</h1>
@if(!view.error().isEmpty())
<p class="notice alarm" role="alert">Nothing was imported. ${view.error()}</p>
@else
@for(var effect : view.loading().effects())
<p class="effect" role="status"><b>${effect.summary()}</b> <small>${effect.files()}${done ? "" : ". Nothing is stored until you press Import."}</small></p>
@endfor
@for(var reason : view.loading().skipped())
<p class="notice">Passed over: ${reason}</p>
@endfor
@endif
@if(done)
<p class="actions">
  @for(var site : view.sites())
  <a class="button primary" href="/sites/${site.id().toString()}/season">${site.body().name()}: season</a>
  @endfor
  <a class="button" href="/import">All imports</a>
</p>
@endif
<form method="post" action="/import/${done ? "" : view.token()}">
@for(var report : view.reports())
@for(var question : report.questions())
<p class="notice alarm" role="alert">${report.name()}: ${question.cause()}</p>
@endfor
@endfor
@if(!done)
<div class="entry">
  @for(var key : view.keys(true))
  <label>${key.label} <input name="${Text.code(key)}" value="${view.value(key)}" autocapitalize="off"> <small>${key.hint}</small></label>
  @endfor
  <details>
    <summary>More options</summary>
    @for(var key : view.keys(false))
    <label>${key.label} <input name="${Text.code(key)}" autocapitalize="off"> <small>${key.hint}</small></label>
    @endfor
  </details>
</div>
@endif
@for(var report : view.reports())
<section data-format="${report.format()}">
  <h2>${report.name()}</h2>
  <dl class="facts">
    @for(var fact : report.facts().entrySet())
    <dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd>
    @endfor
  </dl>
  @for(var warning : report.warnings())
  <p class="notice">${warning}</p>
  @endfor
  @for(var note : report.notes())
  <p><small>${note}</small></p>
  @endfor
  @if(!report.problems().isEmpty())
  <details class="broad">
    <summary>${Format.counted(report.leftOut(), "row", "rows")} left out</summary>
    <ul class="history">
      @for(var problem : report.problems())
      <li>Line ${problem.line()}: ${problem.cause()} <small><code>${problem.text()}</code></small></li>
      @endfor
    </ul>
  </details>
  @endif
  @if(!done)
  <details class="broad" open="${!report.columns().isEmpty()}">
    <summary>First lines</summary>
    <pre>${String.join("\n", report.firstLines())}</pre>
  </details>
  @if(!report.columns().isEmpty())
  <p>Check what each column means, and its unit. Importing saves this for the next table with these headings.</p>
  <div class="columns">
    @for(var column : report.columns().entrySet())
    <label>${column.getKey()}
      <select name="${ImportPages.COLUMN + column.getKey()}">
        @for(var meaning : ImportPages.meanings(column.getValue()))
        <option value="${meaning}" selected="${meaning.equals(column.getValue())}">${meaning.replace('_', ' ').replace(":", " of ")}</option>
        @endfor
      </select>
    </label>
    @endfor
  </div>
  @endif
  @endif
</section>
@endfor
@if(!done)
<input type="hidden" name="by" data-remembered>
<p class="actions pinned">
  <button name="step" value="preview" class="${view.ready() ? null : "primary"}" data-busy="Reading…">Preview again</button>
  @if(view.ready())
  <button name="step" value="import" class="primary" data-busy="Importing…">Import</button>
  @endif
  <a class="button" href="/import">Cancel</a>
</p>
@endif
</form>
