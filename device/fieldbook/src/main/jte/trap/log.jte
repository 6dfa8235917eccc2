@import riffle.fieldbook.web.Entries
@import java.util.List
@import riffle.estimates.result.Format
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.record.Text
@import riffle.protocol.trap.Site
@import riffle.protocol.trap.Trap
@param Entry<Site> site
@param List<Entry<Trap>> traps
@param List<SitePages.LoggedVisit> visits
@param boolean cut
@param List<Entry<Body>> contested
@param List<Entry<?>> others
<h1>Log</h1>
@if(!contested.isEmpty())
<h2>Corrected in two places</h2>
<ul class="rows">
  @for(var entry : contested)
  <li><a href="/entries/${entry.id().toString()}"><b>${Entries.describe(entry.body())}</b> <small>Open it to settle which is right</small></a></li>
  @endfor
</ul>
@endif
<p class="actions">
  @for(var trap : traps)
  <a class="button" href="/traps/${trap.id().toString()}/visits">Enter a visit${traps.size() > 1 ? " to " + trap.body().name() : ""}</a>
  @endfor
</p>
<details>
  <summary>Set-up</summary>
  <ul class="rows">
    <li><a href="/entries/${site.id().toString()}"><b>${site.body().name()}</b> <small>Site: name, study, species, time zone</small></a></li>
    @for(var trap : traps)
    <li><a href="/entries/${trap.id().toString()}"><b>${trap.body().name()}</b> <small>Trap: name and gear</small></a></li>
    @endfor
    <li><a href="/entries/${site.body().study().toString()}"><b>Study</b> <small>Its name, and a note for its reports</small></a></li>
    <li><a href="/sites/${site.id().toString()}/traps"><b>Add a trap</b></a></li>
  </ul>
</details>
@if(!others.isEmpty())
<details>
  <summary>Cone stalls and undone visits</summary>
  <ul class="rows">
    @for(var entry : others)
    @template.web.entryRow(entry = entry, detail = "Entered " + Entries.time(entry.entered(), site.body().zone()))
    @endfor
  </ul>
</details>
@endif
<h2>Visits</h2>
@if(visits.isEmpty())
<p>None yet.</p>
@endif
<ul class="rows">
  @for(var visit : visits)
  <li><a href="/visits/${visit.log().visit().id().toString()}">
    <b>${Entries.time(visit.log().started(), site.body().zone())}</b>
    <small>${visit.trap()} · ${Text.words(visit.log().visit().body().status())} ·
      ${Format.COUNT.show(visit.log().totals().stream().mapToLong(total -> total.count()).sum())} fish entered${visit.log().end() == null ? " · not ended" : ""}</small>
  </a></li>
  @endfor
</ul>
@if(cut)
<p><a class="button" href="?all">Show every visit</a></p>
@endif
