@param RunView view
<p class="provenance">${RunView.caption(view.run())}${view.run().order().subject().stored() ? ", on " + view.records() : ""}.</p>
@if(view.runs().stale(view.run()))
  <p class="notice"><b>Out of date.</b> Records that bear on this result have arrived since it was run.</p>
@endif
