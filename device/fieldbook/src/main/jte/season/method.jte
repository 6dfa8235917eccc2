@import riffle.fieldbook.web.FormView
@import riffle.fieldbook.web.Entries
@import java.util.List
@import java.util.Optional
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.trap.MethodChoice
@import riffle.protocol.trap.Site
@param Entry<Site> site
@param List<Entry<MethodChoice>> choices
@param FormView form
@param Optional<Entry<Body>> saved
@template.web.saved(saved = saved)
<h1>Method of the season's figure</h1>
<p>Riffle uses its season model unless you choose another method here. Your choice reaches every station and report of this site.
  A choice for one season overrules a choice for every season, and a later choice overrules an earlier one.</p>
@template.web.form(form = form)
@if(!choices.isEmpty())
<h2>Choices made</h2>
<ul class="rows">
  @for(var choice : choices)
  @template.web.entryRow(entry = choice, detail = Entries.time(choice.entered(), site.body().zone()) + " · " + choice.body().reason())
  @endfor
</ul>
@endif
<p><a class="button wide" href="/sites/${site.id().toString()}/season">Back to the season</a></p>
