@import riffle.estimates.result.Result
@param Result result
@param String style
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${result.title()}</title>
$unsafe{"<style>" + style + "</style>"}
</head>
<body>
<main>
@template.render.result(result = result, mostUnfolded = ResultHtml.MOST_ROWS_IN_A_REPORT)
</main>
</body>
</html>
