@param String title
@param String body
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title} · Riffle</title>
<link rel="stylesheet" href="/static/riffle.css">
<script src="/static/night.js"></script>
</head>
<body>
<header><nav class="top" aria-label="Main"><a class="brand" href="/">Riffle</a></nav></header>
<main>
$unsafe{body}
</main>
</body>
</html>
