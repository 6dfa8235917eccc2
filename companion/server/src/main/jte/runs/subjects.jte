@import java.util.List
@param List<Subject> subjects
<ul class="rows">
  @for(var subject : subjects)
    <li>
      <a href="${subject.form(subject.usualAnalysis())}"><b>${subject.name()}</b><small>${subject.usualAnalysis().label()}${subject.sort() == Subject.Sort.SEASON ? ", or choose a model and its options" : ", or choose its options"}</small></a>
      <form method="post" action="/runs">
        <input type="hidden" name="model" value="${subject.usualAnalysis().name()}">
        @for(var field : subject.fields().entrySet())
          <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
        @endfor
        <button aria-label="Run ${subject.usualAnalysis().label()} on ${subject.name()}">Run</button>
      </form>
    </li>
  @endfor
</ul>
