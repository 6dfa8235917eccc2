@import java.time.Instant
@import riffle.protocol.record.Text
@param Pages.Frame frame
@param Instant now
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="htmx-config" content='{"allowEval": false, "timeout": 10000}'>
<link rel="icon" href="data:,">
<title>${frame.title()} · ${frame.site() == null ? frame.host().name() : frame.site().body().name()} · Riffle</title>
<link rel="stylesheet" href="/static/riffle.css">
<script src="/static/night.js"></script>
<script src="/static/riffle.js" defer></script>
</head>
<body>
<header>
  <a class="skip" href="#main">Skip to the page</a>
  <nav class="top ${frame.host().links().size() > 3 ? "many" : ""}" aria-label="Main">
    <a class="brand" href="/">Riffle <span>${frame.host().name()}</span></a>
    @for(var link : frame.host().links())
    <a href="${link.path()}">${link.label()}</a>
    @endfor
    <button id="night" aria-label="Night colours" hidden>◐</button>
  </nav>
  <div id="notices" hx-get="/notices" hx-trigger="every 3s" hx-sync="this:drop">
    @template.web.notices(host = frame.host(), now = now)
  </div>
  <button id="clock" hidden>Clock not checked. Set it from this phone</button>
  @if(frame.site() != null)
  <p class="site-name">${frame.site().body().name()}</p>
  <nav class="tabs" aria-label="${frame.site().body().name()}">
    @for(var tab : Pages.Tab.values())
    <a href="/sites/${frame.site().id().toString()}/${Text.code(tab)}" aria-current="${tab == frame.tab() ? "page" : null}">${Text.capitalised(Text.words(tab))}</a>
    @endfor
  </nav>
  @endif
</header>
<main id="main">
$unsafe{frame.body()}
</main>
<%-- Fixed to the top of the screen, so that it never moves a button from under a finger. --%>
<div class="toasts" role="status">
  <p id="unreachable" hidden>No connection. What you see may be out of date.</p>
  <p id="unsaved" hidden></p>
  <p id="refused" hidden></p>
</div>
</body>
</html>
