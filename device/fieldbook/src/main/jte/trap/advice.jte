@import java.util.List
@param List<String> advice
@if(!advice.isEmpty())
<div class="notice">
  <ul class="advice">
  @for(String text : advice)
    <li>${text}</li>
  @endfor
  </ul>
</div>
@endif
