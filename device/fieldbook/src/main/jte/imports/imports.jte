@import riffle.fieldbook.telemetry.ReceiverView
@import java.util.List
@import riffle.estimates.result.Format
@param List<ImportPages.Listed> imports
<h1>Import</h1>
<p>Choose a receiver's or logger's download, a gauge record, or trap tables as CSV or Excel. Choose the tables of one export together. You will see what they hold before anything is stored.</p>
<form class="entry" method="post" action="/import" enctype="multipart/form-data">
  <label>Files, up to 1 GB <input type="file" name="file" multiple required></label>
  <button class="primary" data-busy="Reading…">Preview</button>
</form>
<h2>Imported so far</h2>
@if(imports.isEmpty())
<p>Nothing yet.</p>
@endif
@for(var listed : imports)
!{var loaded = listed.entry().body();}
<section class="loaded ${listed.entry().withdrawn() ? "withdrawn" : ""}" data-import="${listed.entry().id().toString()}">
  <b>${loaded.fileNames()}</b>
  <small>${ReceiverView.time(listed.entry().entered())} UTC · ${Format.COUNT.show(loaded.added())} added${loaded.leftOut() == 0 ? "" : ", " + Format.COUNT.show(loaded.leftOut()) + " left out"}${listed.entry().withdrawn() ? " · withdrawn" : listed.whole() ? "" : " · its rows are not all held here, and do not count here"}</small>
  @if(!listed.entry().withdrawn())
  <p class="links">
    @for(var site : listed.sites())
    <a href="/sites/${site.id().toString()}/season">${site.body().name()}</a>
    @endfor
  </p>
  <details>
    <summary>${loaded.warnings().isEmpty() ? "Details" : Format.counted(loaded.warnings().size(), "warning", "warnings")}, or withdraw</summary>
    @for(var warning : loaded.warnings())
    <p class="notice">${ImportWords.worded(warning)}</p>
    @endfor
    <dl class="facts">
      @for(var file : loaded.files())
      <dt>${file.name()}</dt><dd>${file.format()}, ${Format.counted(file.records(), "record", "records")} <small>SHA-256 <code>${file.sha256()}</code></small></dd>
      @endfor
      @for(var option : loaded.options().entrySet())
      <dt>${option.getKey().substring(2).replace('-', ' ')}</dt><dd>${option.getValue()}</dd>
      @endfor
    </dl>
    <form class="entry" method="post" action="/imports/${listed.entry().id().toString()}/withdraw">
      <label>Why withdraw it? <input name="why" required></label>
      <label>Your name <input name="by"></label>
      <button data-busy="Withdrawing…">Withdraw this import</button>
    </form>
  </details>
  @endif
</section>
@endfor
