# Build it from the project's folder: docker build -f docker/Dockerfile -t clinch .
ARG NODE_VERSION=22

FROM node:${NODE_VERSION}-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY tsconfig.json tsconfig.build.json ./
COPY scripts scripts
COPY entries entries
COPY libs libs
COPY apps apps
RUN npm run build
RUN npm prune --omit=dev --ignore-scripts

FROM node:${NODE_VERSION}-bookworm-slim
# The image holds no data and no Redis of its own, so replacing a container loses nothing.
ENV NODE_ENV=production
ENV CLINCH_HOST=0.0.0.0
ENV CLINCH_PORT=3000
ENV CLINCH_REDIS=redis://redis:6379
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json LICENSE docker/healthcheck.js ./
USER node
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=10s --start-period=30s CMD ["node", "healthcheck.js"]
ENTRYPOINT ["node", "dist/apps/cli/src/main.js"]
CMD ["serve"]
