@import java.util.Optional
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.trap.Layout
@param Layout layout
@param boolean canSetUp
@param Optional<Entry<Body>> saved
@template.web.saved(saved = saved)
<h1>Sites</h1>
@if(layout.sites().isEmpty())
<p>No site has been set up yet.</p>
@endif
<ul class="rows">
@for(var site : layout.sites())
  <li>
    <a href="/sites/${site.id().toString()}/season"><b>${site.body().name()}</b> <small>${layout.studyName(site.body())}</small></a>
    <a class="button" href="/sites/${site.id().toString()}/count">Count</a>
  </li>
@endfor
</ul>
@if(canSetUp)
<p><a class="button primary" href="/setup">Set up a site</a></p>
@endif
<p><a class="button" href="/adults">Returning adults: swims, anglers and tags</a></p>
