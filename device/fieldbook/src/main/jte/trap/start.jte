@import riffle.fieldbook.web.FormView
@import java.util.List
@import java.util.Optional
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.trap.Trap
@param Entry<Trap> trap
@param List<Entry<Trap>> traps
@param FormView form
@param Optional<Entry<Body>> saved
@template.web.saved(saved = saved)
@template.trap.trapChoice(trap = trap, traps = traps)
<h1>Start a visit</h1>
@template.web.form(form = form)
