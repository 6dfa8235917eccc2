@import riffle.fieldbook.web.FormView
@import java.util.List
@import riffle.protocol.record.Entry
@import riffle.protocol.tagging.TagStudy
@param List<Entry<TagStudy>> studies
@param FormView form
<h1>Telemetry studies</h1>
<p class="links"><a href="/receivers">Receivers</a> <a href="/import">Import downloads</a></p>
<ul class="rows">
  @for(var study : studies)
  <li><a href="/studies/${study.id().toString()}"><b>${study.body().name()}</b> <small>${study.body().note()}</small></a></li>
  @endfor
</ul>
<h2>A new study</h2>
@template.web.form(form = form)
