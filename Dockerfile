# This image has not been built by the project's own checks.
FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:24-bookworm-slim
COPY --from=build /tmp/gatehouse-*.tgz /tmp/
RUN npm install --global /tmp/gatehouse-*.tgz && npm cache clean --force && install -d -o node /data
USER node
ENV HOST=0.0.0.0 DATA_DIR=/data
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:3000/api/system/health/ready').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["gatehouse"]
CMD ["start"]
