@param String error
@param String next
<h1>This station has a PIN</h1>
<form class="entry" method="post" action="/login">
  @if(!error.isEmpty())
    <p class="notice alarm" role="alert">${error}</p>
  @endif
  <input type="hidden" name="next" value="${next}">
  <label>PIN <input name="pin" inputmode="numeric" autocomplete="off" required autofocus></label>
  <button class="primary">Open</button>
</form>
<p>This phone will not be asked again.</p>
