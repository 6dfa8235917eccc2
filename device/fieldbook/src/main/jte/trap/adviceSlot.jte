@import riffle.protocol.record.Entry
@import riffle.protocol.trap.Site
@param Entry<Site> site
<div id="advice" hx-get="/sites/${site.id().toString()}/advice" hx-trigger="load, every 15s" hx-sync="this:drop"></div>
