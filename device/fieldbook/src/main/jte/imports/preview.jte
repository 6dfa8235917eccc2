@import riffle.estimates.result.Format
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
@if(!view.questions().isEmpty())
<p>Settle ${view.questions().size() == 1 ? "this" : "these"} below, and then press Preview again.</p>
@endif
@for(var question : view.questions().entrySet())
<p class="notice alarm" role="alert">${question.getValue()}: ${question.getKey()}</p>
@endfor
@if(!done)
<div class="entry">
  @for(var key : view.keys(true))
  @template.imports.importOption(key = key, view = view)
  @endfor
  <details>
    <summary>More options</summary>
    @for(var key : view.keys(false))
    @template.imports.importOption(key = key, view = view)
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
  <p class="notice">${ImportWords.worded(warning)}</p>
  @endfor
  @for(var note : report.notes())
  <p><small>${ImportWords.worded(note)}</small></p>
  @endfor
  @if(!report.problems().isEmpty())
  <details class="broad">
    <summary>${Format.counted(report.leftOut(), "row", "rows")} left out</summary>
    <ul class="history">
      @for(var problem : report.problems())
      <li>Line ${problem.line()}: ${ImportWords.worded(problem.cause())} <small><code>${problem.text()}</code></small></li>
      @endfor
    </ul>
  </details>
  @endif
  @if(!done)
  <details class="broad" open="${!report.columns().isEmpty()}">
    <summary>First lines</summary>
    <pre>${String.join("\n", report.firstLines())}</pre>
  </details>
  @if(!view.columns(report).isEmpty())
  <p>Check what each column means, and its unit. Importing saves this for the next table with these headings.</p>
  <div class="columns">
    @for(var column : view.columns(report).entrySet())
    <label>${column.getKey()}
      <select name="${ImportPages.COLUMN + column.getKey()}">
        @for(var group : ImportWords.meanings(column.getValue()).entrySet())
        <optgroup label="${group.getKey()}">
          @for(var meaning : group.getValue())
          <option value="${meaning.value()}" selected="${meaning.value().equals(column.getValue())}">${meaning.label()}</option>
          @endfor
        </optgroup>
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
</p>
<p><a class="button" href="/import">Cancel</a></p>
@endif
</form>
