@import riffle.fieldbook.web.Host
@import riffle.fieldbook.web.Entries
@import java.util.List
@import java.util.Optional
@import riffle.protocol.record.Entry
@import riffle.protocol.tagging.TagStudy
@param List<ReviewPages.SiteCount> sites
@param List<String> clocks
@param List<Entry<TagStudy>> tagStudies
@param List<ReviewPages.Change> changes
@param boolean cut
@param Optional<Host.Link> held
<h1>Review</h1>
<p>Records that may be wrong. A correction keeps the original, and syncs back to the river.</p>
@if(held.isPresent())
<h2>Held records</h2>
<ul class="rows">
  <li><a href="${held.get().path()}">
    <b>${held.get().label()}</b>
    <small>Records made in another study, and bundles from an unproved sender</small>
  </a></li>
</ul>
@endif
<h2>Trap sites</h2>
@if(sites.isEmpty())
<p>No site has a visit yet.</p>
@endif
<ul class="rows">
  @for(var count : sites)
  <li><a href="/sites/${count.site().id().toString()}/review">
    <small>${count.study()}</small>
    <b>${count.site().body().name()}, ${count.season()}</b>
    <span class="figure">${count.summary()}</span>
  </a></li>
  @endfor
</ul>
@if(!clocks.isEmpty() || !tagStudies.isEmpty())
<h2>Telemetry</h2>
@for(String clock : clocks)
<p class="notice">The clock of ${clock} A clock check in its study corrects the detections.</p>
@endfor
<ul class="rows">
  @for(var study : tagStudies)
  <li>
    <a href="/studies/${study.id().toString()}/fish"><b>${study.body().name()}</b> <small>Each fish's track, and the detections in doubt</small></a>
    <a class="button" href="/studies/${study.id().toString()}/tables/clocks">Clock checks</a>
  </li>
  @endfor
</ul>
@endif
<h2>Who changed what</h2>
@if(changes.isEmpty())
<p>Nothing has been corrected or undone.</p>
@endif
<ul class="rows" id="changes">
  @for(var change : changes)
  <li><a href="/entries/${change.entry().id().toString()}">
    <b>${change.step().action()}: ${Entries.describe(change.step().revision().body() == null ? change.entry().body() : change.step().revision().body())}</b>
    @for(String difference : change.step().changes())
    <span class="figure">${difference}</span>
    @endfor
    @if(change.step().overruled())
    <span class="bad">${Step.OVERRULED}</span>
    @endif
    <small>${change.site().map(site -> site.body().name() + " · ").orElse("")}${change.step().circumstances(change.zone())}</small>
  </a></li>
  @endfor
</ul>
@if(cut)
<p><a class="button" href="?all">Show earlier changes</a></p>
@endif
