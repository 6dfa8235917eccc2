@import java.util.List
@param List<Subject> subjects
<ul class="rows">
  @for(var subject : subjects)
    <li>
      <a href="${subject.form(subject.usual())}"><b>${subject.name()}</b><small>${subject.usual().label}${subject.sort() == Subject.Sort.SEASON ? ", or choose a model and its options" : ", or choose its options"}</small></a>
      <form method="post" action="/runs">
        <input type="hidden" name="model" value="${subject.usual().command()}">
        @for(var field : subject.fields().entrySet())
          <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
        @endfor
        <button aria-label="Run ${subject.usual().label} on ${subject.name()}">Run</button>
      </form>
    </li>
  @endfor
</ul>
