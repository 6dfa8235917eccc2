@java -XX:+UseSerialGC %RIFFLE_JAVA_OPTIONS% -cp "%~dp0..\lib\*" riffle.deploy.Riffle %*
