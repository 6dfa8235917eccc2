@import riffle.protocol.record.Entry
@import riffle.protocol.trap.Stall
@param Entry<?> entry
@param String detail
<li class="${entry.withdrawn() ? "withdrawn" : null}">
  <a href="/entries/${entry.id().toString()}">
    <b>${Entries.describe(entry.body())}</b>
    <small>${detail}${entry.withdrawn() ? " · undone" : entry.revision().equals(entry.id()) || entry.body() instanceof Stall ? "" : " · corrected"}</small>
  </a>
  @template.web.undo(entry = entry)
</li>
