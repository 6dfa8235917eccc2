# Reads a Riffle companion from R:  Rscript docs/read-from-r.R http://127.0.0.1:8080
# Where the companion has logins, put a token in the environment variable RIFFLE_TOKEN.
server <- commandArgs(trailingOnly = TRUE)[1]

riffle <- function(path) {
  login <- c(Authorization = paste("Bearer", Sys.getenv("RIFFLE_TOKEN")))
  jsonlite::fromJSON(url(paste0(server, "/api/v1/", path), headers = login))
}

# A table is a data frame.
catch <- riffle("tables/catch")$rows
print(aggregate(count ~ site + species, catch, sum))

# The latest result of each thing that has been run, and the whole of the first.
results <- riffle("results")$results
print(results[c("id", "model", "value", "stale")])
result <- riffle(paste0("runs/", results$id[1], "/result"))
str(result$estimates[[results$headline[1]]])
