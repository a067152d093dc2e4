# From the root of the checkout: docker build -f deploy/container/Dockerfile -t fleetcontrol .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/FleetControl.Host --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /opt/fleetctl
RUN ln -s /opt/fleetctl/fleetctl /usr/local/bin/fleetctl && install -d -o app /data /venue /cluster && usermod -aG dialout app
USER app
VOLUME /data
EXPOSE 5080
ENTRYPOINT ["fleetctl"]
CMD ["serve", "--venue", "/venue", "--data", "/data", "--urls", "http://0.0.0.0:5080"]
