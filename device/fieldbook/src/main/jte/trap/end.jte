@import riffle.fieldbook.web.FormView
@import riffle.protocol.record.Entry
@import riffle.protocol.trap.Site
@param Entry<Site> site
@param FormView form
<h1>End the visit</h1>
@template.trap.adviceSlot(site = site)
@template.web.form(form = form)
