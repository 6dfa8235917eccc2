@import java.util.List
@import riffle.protocol.record.Entry
@import riffle.protocol.trap.Trap
@param Entry<Trap> trap
@param List<Entry<Trap>> traps
@if(traps.size() > 1)
<nav class="chips" aria-label="Traps">
  @for(var each : traps)
  <a href="/traps/${each.id().toString()}" aria-current="${each.id().equals(trap.id()) ? "page" : null}">${each.body().name()}</a>
  @endfor
</nav>
@endif
