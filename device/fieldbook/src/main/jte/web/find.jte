@param String find
@param boolean shown
@if(shown)
<form class="entry" method="get">
  <label>Find <input name="find" value="${find}"></label>
  <button>Find</button>
</form>
@endif
