@import riffle.fieldbook.web.FormView
@import java.util.List
@import riffle.protocol.record.Entry
@import riffle.protocol.tagging.AdultStudy
@param List<Entry<AdultStudy>> studies
@param FormView form
<h1>Returning adults</h1>
<ul class="rows">
  @for(var study : studies)
    <li>
      <a href="/adults/${study.id().toString()}"><b>${study.body().name()}</b> <small>${study.body().species()}</small></a>
      <a class="button" href="/adults/${study.id().toString()}/tables/counts">Count</a>
    </li>
  @endfor
</ul>
<details open="${studies.isEmpty() || !form.error().isEmpty()}">
  <summary>A new study</summary>
  @template.web.form(form = form)
</details>
