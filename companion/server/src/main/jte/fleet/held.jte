@import java.util.List
@import java.util.Map
@import riffle.estimates.result.Format
@import riffle.fieldbook.web.Entries
@param List<StrayEntries> groups
@param List<Enrolments.Enrolment> stations
@param long through
@param List<HeldBundles.Held> bundles
@param boolean admin
@param boolean named
!{int mostShown = 20;}
!{var waiting = bundles.stream().filter(bundle -> bundle.decision() == null).toList();}
!{var decided = bundles.stream().filter(bundle -> bundle.decision() != null).toList();}
<h1>Held records</h1>
<p>These are kept, and do not count unless an admin accepts them.</p>
<h2>Made in another study</h2>
@if(groups.isEmpty())
  <p>None is waiting. Past decisions are under <a href="/review#changes">Who changed what</a>.</p>
@else
  <p>A station changed or added to the records of a study that it is not enrolled in. Usually its card was copied, or it has the wrong station.toml. Your decision syncs to that study's stations.</p>
@endif
@for(var group : groups)
  <div class="finding" data-entry="${group.entry().toString()}">
    <p><b>${group.site().map(site -> site.body().name() + ", in ").orElse("In ")}${StrayEntries.studyInWords(group.first().study(), stations)}</b>
      <small>From ${group.first().record().writer()}, which was enrolled in ${StrayEntries.studyInWords(group.first().from(), stations)}.</small></p>
    @if(group.standing().isPresent())
      !{var standing = group.standing().get();}
      <p>It stands as <a href="/entries/${standing.id().toString()}">${Entries.describe(standing.body())}</a>${standing.withdrawn() ? ", undone" : ""}.</p>
    @endif
    <ul class="history">
      @for(var stray : group.strays().subList(0, Math.min(mostShown, group.strays().size())))
        !{var made = stray.record();}
        <li>${StrayEntries.inWords(made)}
          <small>${Entries.moment(made.time())}${made.by() == null ? "" : " by " + made.by()}${made.why() == null ? "" : ": " + made.why()}</small></li>
      @endfor
      @if(group.strays().size() > mostShown)
        <li>${Format.counted(group.strays().size() - mostShown, "more record belongs", "more records belong")} with these.</li>
      @endif
    </ul>
    @if(admin)
      @template.fleet.decide(action = HeldPages.PATH + "/records", hidden = Map.of("entry", group.entry().toString(), "through", "" + through), label = "Accept or reject", named = named)
    @endif
  </div>
@endfor
@if(admin && groups.size() > 1)
  @template.fleet.decide(action = HeldPages.PATH + "/records", hidden = Map.of("entry", "all", "through", "" + through), label = "Accept or reject all " + groups.size() + " together", named = named)
@endif
<h2>Bundles from an unproved sender</h2>
@if(waiting.isEmpty())
  <p>None is waiting.</p>
@else
  <p>Accept a bundle only if you know who carried it, and from where. You then get its receipt.</p>
@endif
@for(var bundle : waiting)
  @template.fleet.heldBundle(bundle = bundle, admin = admin, named = named)
@endfor
@if(!decided.isEmpty())
  <h2>Bundles that have been decided</h2>
  @for(int i = decided.size() - 1; i >= 0; i--)
    @template.fleet.heldBundle(bundle = decided.get(i), admin = admin, named = named)
  @endfor
@endif
<p class="actions"><a class="button" href="/review">Back to Review</a></p>
