@import java.util.List
@param String back
@param List<String> said
<h1>Tables loaded</h1>
@for(var line : said)
<p>${line}</p>
@endfor
<p><a class="button" href="${back}">Back to the study</a></p>
