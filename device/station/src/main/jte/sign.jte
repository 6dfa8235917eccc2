@import java.util.Optional
@param String station
@param Optional<Hotspot> hotspot
@param String page
<h1>Count at ${station}</h1>
<p class="save">Print this page, or save it as a PDF to print later, and fix it inside the station's lid.</p>
<div class="sign">
  <section>
    @if(hotspot.isPresent())
    <h2>1. Join the Wi-Fi</h2>
    @template.qr(text = hotspot.get().joiningCode(), label = "QR code that joins the Wi-Fi")
    <p>Network: <b>${hotspot.get().name()}</b><br>Password: <b><code>${hotspot.get().password()}</code></b></p>
    <p>If the phone says that there is no internet, choose to stay connected.</p>
    @else
    <h2>1. Join the station's network</h2>
    <p class="save">This station knows of no hotspot of its own. After <code>riffle-station-setup</code>, a code for joining it is shown here.</p>
    @endif
  </section>
  <section>
    <h2>2. Open the page</h2>
    @template.qr(text = page, label = "QR code that opens the page")
    <p>@if(hotspot.isPresent())<b>http://riffle.internal</b><br>or @endif<b>${page}</b></p>
    <p>If it does not open, turn off mobile data and any VPN.</p>
  </section>
</div>
