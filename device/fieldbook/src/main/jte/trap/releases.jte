@import riffle.fieldbook.web.FormView
@import riffle.fieldbook.web.Entries
@import java.util.List
@import java.util.Optional
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.trap.HatcheryRelease
@import riffle.protocol.trap.Layout
@import riffle.protocol.trap.Release
@import riffle.protocol.trap.Site
@param Entry<Site> site
@param Layout layout
@param List<Entry<Release>> releases
@param List<Entry<HatcheryRelease>> hatchery
@param FormView form
@param Optional<Entry<Body>> saved
@template.web.saved(saved = saved)
<h1>Release marked fish</h1>
@template.trap.adviceSlot(site = site)
@template.web.form(form = form)
@if(!releases.isEmpty())
<h2>Releases</h2>
<ul class="rows">
  @for(var release : releases)
  !{var from = layout.site(release.body().site()).map(each -> " · " + each.body().name()).orElse("");}
  @template.web.entryRow(entry = release, detail = Entries.time(Release.made(release), site.body().zone()) + from)
  @endfor
</ul>
@endif
<h2>Hatchery releases</h2>
<ul class="rows">
  @for(var group : hatchery)
  @template.web.entryRow(entry = group, detail = group.body().start() + (group.body().end().equals(group.body().start()) ? "" : " to " + group.body().end()))
  @endfor
</ul>
<p><a class="button wide" href="/sites/${site.id().toString()}/hatchery">Add a hatchery's release above this site</a></p>
