@param RunView view
!{var newer = view.newer();}
!{var stale = view.runs().stale(view.run());}
!{var pending = view.standing().flatMap(Runs.Standing::pending).filter(later -> later.id() > view.run().id());}
@if(stale || newer.isPresent() || pending.isPresent())
  <p class="notice">
    @if(stale)
      <b>Out of date.</b> Records that bear on this result have arrived since it was run.
    @endif
    @if(newer.isPresent())
      <a id="newer" href="${newer.get().path()}">See the latest result</a>.
    @elseif(pending.isPresent())
      <a id="newer" href="${pending.get().path()}">${pending.get().underWay() ? "A new run is under way" : "A later run failed"}</a>.
    @elseif(view.willRefresh())
      It runs again by itself once they stop coming.
    @elseif(view.editor())
      <a id="newer" href="#again">Run it again</a>.
    @endif
  </p>
@endif
