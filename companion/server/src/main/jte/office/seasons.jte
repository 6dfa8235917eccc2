@import java.util.List
@import riffle.estimates.result.Format
@param List<CompanionHost.SiteRow> rows
<h1>Seasons</h1>
<div id="seasons" hx-get="/" hx-select="#seasons" hx-trigger="every 10s" hx-swap="outerHTML">
@if(rows.isEmpty())
<p>No seasons yet. <a href="/import">Import past seasons</a>, or <a href="/stations">enroll a station</a> and set up a site on its page.</p>
@endif
<ul class="rows">
@for(var row : rows)
  <li><a href="/sites/${row.site().id().toString()}/season">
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
    <small>${result.problems().isEmpty() ? "" : "No total yet. "}${result.warnings().isEmpty() ? "" : Format.counted(result.warnings().size(), "warning", "warnings") + "."}</small>
    @endif
  </a></li>
@endfor
</ul>
</div>
