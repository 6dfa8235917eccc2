@import java.util.Map
@param String action
@param Map<String, String> hidden
@param String label
@param boolean named
@param boolean mayReject = true
<details>
  <summary>${label}</summary>
  <form class="entry" method="post" action="${action}">
    <%-- Enter presses a form's first button, and a decision should take a deliberate press. --%>
    <button disabled hidden></button>
    @for(var field : hidden.entrySet())
      <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
    @endfor
    <label>Why, if it needs saying <input name="why" maxlength="2000"></label>
    @if(!named)
      <label>Your name <input name="by" maxlength="120" required></label>
    @endif
    <p class="actions">
      <button name="decision" value="accept">Accept</button>
      @if(mayReject)<button name="decision" value="reject">Reject</button>@endif
    </p>
  </form>
</details>
