@import java.util.Map
@import java.util.stream.Collectors
@import riffle.estimates.result.Format
@import riffle.fieldbook.web.Entries
@param HeldBundles.Held bundle
@param boolean admin
@param boolean named
<div class="finding" data-bundle="${bundle.id()}">
  <p><b>${bundle.station()}: ${Format.counted(bundle.records(), "new record", "new records")}</b>
    <small>Brought here ${Entries.moment(bundle.received())}.${bundle.whole() ? "" : " The file is cut short or damaged."}</small></p>
  <p>${bundle.doubt()}</p>
  @if(bundle.decision() != null)
    !{var decision = bundle.decision();}
    <p>${decision.accepted() ? "Accepted" : "Rejected"} ${Entries.moment(decision.time())} ${decision.by() == null ? "by a command" : "by " + decision.by()}${decision.why() == null ? "." : ": " + decision.why()}</p>
  @endif
  @if(!bundle.accepted())
    <small>${bundle.kinds().entrySet().stream().map(kind -> kind.getKey().replace('_', ' ') + ": " + Format.COUNT.show(kind.getValue())).collect(Collectors.joining(" · "))}</small>
    <ul class="history">
      @for(String sample : bundle.samples())
        <li>${sample}</li>
      @endfor
    </ul>
    @if(admin)
      @template.fleet.decide(action = HeldPages.PATH + "/bundles/" + bundle.id(), hidden = Map.of(), label = bundle.decision() == null ? "Accept or reject" : "Accept after all", named = named, mayReject = bundle.decision() == null)
    @endif
  @endif
</div>
