@import riffle.estimates.result.Format
@param Runs runs
@param boolean editor
<%-- Each control has an id, so that htmx gives it back the keyboard's focus after a refresh. --%>
!{var queue = runs.store.queue();}
@if(!queue.isEmpty())
  <h2>Under way</h2>
  <ul class="rows">
    @for(var run : queue)
      <li>
        <a id="queued-${run.id()}" href="${run.path()}"><b>${run.order().title()}</b><small>${new RunView(runs, run, editor).progress()}</small></a>
        @if(editor)
          <form method="post" action="${run.path()}/cancel"><button id="cancel-${run.id()}" aria-label="Cancel ${run.order().title()}">Cancel</button></form>
        @endif
      </li>
    @endfor
  </ul>
@endif
!{var standings = runs.standings().stream().filter(each -> each.result().isPresent() || !each.pending().get().underWay()).toList();}
@if(!standings.isEmpty())
  <h2>Latest results</h2>
  <ul class="rows">
    @for(var standing : standings)
      !{var run = standing.result().or(standing::pending).get();}
      <li><a id="result-${run.id()}" href="${run.path()}">
        <b>${standing.title()}</b>
        <span class="figure">${RunView.outcome(run)}</span>
        @if(standing.stale())
          <small class="bad">Out of date: records have arrived since.</small>
        @endif
        @if(standing.result().isPresent() && standing.pending().filter(later -> !later.underWay()).isPresent())
          <small class="bad">A later run failed.</small>
        @endif
        <small>${RunView.caption(run)}.${run.findings() == null || run.findings().warnings() == 0 ? "" : " " + Format.counted(run.findings().warnings(), "warning.", "warnings.")}${standing.followed() ? " Kept up to date." : ""}</small>
      </a></li>
    @endfor
  </ul>
@endif
