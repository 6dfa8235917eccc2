@param String error
@param String name
@param String next
<h1>Log in</h1>
<form class="entry" method="post" action="/login">
  @if(!error.isEmpty())
    <p class="notice alarm" role="alert">${error}</p>
  @endif
  <input type="hidden" name="next" value="${next}">
  <label>Name <input name="name" value="${name}" autocomplete="username" autocapitalize="none" required autofocus></label>
  <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
  <button class="primary">Log in</button>
</form>
