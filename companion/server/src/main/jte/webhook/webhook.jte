@import riffle.companion.access.Role
@param String service
@param boolean sent
@param String failure
@param Role role
<h1>Alarm messages</h1>
@if(service.isEmpty())
  <p>Alarms are shown only on these pages. To have them sent to Slack, Teams, Discord or ntfy as well, make a webhook
    there and start the companion with <code>--webhook URL</code>, or with the address in <code>RIFFLE_WEBHOOK</code>.</p>
@else
  @if(sent)
    <p class="notice" role="status">The test was accepted. Look for it now, since a service can accept a message and then fail to show it.</p>
  @elseif(!failure.isEmpty())
    <p class="notice alarm" role="alert">The test was not delivered: ${failure}. Check the webhook's address.</p>
  @endif
  <p>Each alarm is sent to ${service} when it is raised and when it clears.</p>
  @if(role.includes(Role.ADMIN))
    <form method="post" action="/alarms"><p><button>Send a test</button></p></form>
  @else
    <p>An admin can send a test from this page.</p>
  @endif
@endif
