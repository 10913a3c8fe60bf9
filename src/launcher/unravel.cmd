@echo off
rem Starts Unravel from a build or from an installation. UNRAVEL_OPTS holds extra flags for Java, such as -Xmx8g.
setlocal
set "UNRAVEL_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "UNRAVEL_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0..\..\runtime\bin\java.exe" set "UNRAVEL_JAVA=%~dp0..\..\runtime\bin\java.exe"
"%UNRAVEL_JAVA%" -XX:MaxRAMPercentage=75 -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 -XX:LoopMaxUnroll=8 -XX:Tier4InvocationThreshold=25000 -XX:Tier4MinInvocationThreshold=8 -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=3000000 -XX:Tier3MinInvocationThreshold=4 -XX:Tier3BackEdgeThreshold=20000 -XX:ProfileMaturityPercentage=1 -XX:CompileCommand=quiet "-XX:CompileCommand=CompileThresholdScaling,unravel.imaging.psf.Vector*::*,0.01" "-XX:CompileCommand=CompileThresholdScaling,unravel.support.loops.Vector*::*,0.01" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow %UNRAVEL_OPTS% -cp "%~dp0..\unravel.jar" unravel.Main %*
exit /b %ERRORLEVEL%
