@import java.util.List
@import riffle.protocol.record.Text
@param Logins.Account own
@param List<Logins.Account> accounts
@param String newToken
@param boolean changed
!{boolean open = own.name().isEmpty();}
<h1>Logins</h1>
@if(changed)
  <p class="notice" role="status">Your password is changed.</p>
@endif
@if(!newToken.isEmpty())
  <div class="notice" role="status">Copy this token now. It cannot be shown again.<pre id="token">${newToken}</pre></div>
@endif
@if(open)
  <p>There are no logins, so anyone at this computer can use these pages, and no other computer can. The first user is an admin.</p>
@else
  <form method="post" action="/logout"><p>You are <b>${own.name()}</b>, ${Text.code(own.role())}. <button>Log out</button></p></form>
  <details>
    <summary>Change your password</summary>
    <form class="entry" method="post" action="/password">
      <label>Present password <input name="password" type="password" autocomplete="current-password" required></label>
      <label>New password, 10 characters or more <input name="new_password" type="password" autocomplete="new-password" minlength="10" required></label>
      <button>Change password</button>
    </form>
  </details>
@endif
@if(own.role().includes(Role.ADMIN))
  @if(!accounts.isEmpty())
    <h2>Who has access</h2>
    <div class="scroll"><table>
      <thead><tr><th scope="col">Name</th><th scope="col">Role</th><th scope="col">By</th><td></td></tr></thead>
      <tbody>
      @for(var account : accounts)
        <tr><td class="wraps">${account.name()}</td><td>${Text.code(account.role())}</td><td>${account.script() ? "token" : "password"}</td><td>
          @if(!account.equals(own))
            <form method="post" action="/access/remove"><input type="hidden" name="name" value="${account.name()}"><button>Remove</button></form>
          @endif
        </td></tr>
      @endfor
      </tbody>
    </table></div>
  @endif
  <h2>Add a user</h2>
  <form class="entry" method="post" action="/access/users" autocomplete="off">
    <label>Name, as it is to appear on their entries <input name="name" required></label>
    <label>Password, 10 characters or more <input name="password" type="password" autocomplete="new-password" minlength="10" required></label>
    @if(!open)
      @template.access.role()
    @endif
    <button class="primary">Add user</button>
  </form>
  @if(!open)
    <h2>Add a token for a script</h2>
    <form class="entry" method="post" action="/access/tokens" autocomplete="off">
      <label>Name <input name="name" required></label>
      @template.access.role()
      <button>Make token</button>
    </form>
  @endif
@endif
