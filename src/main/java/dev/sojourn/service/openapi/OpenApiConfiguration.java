package dev.sojourn.service.openapi;

import static java.util.Objects.requireNonNull;

import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.service.catalog.Examples;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.ProblemDetails;
import dev.sojourn.service.web.Route;
import dev.sojourn.task.Registry;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.BinarySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;

/** Completes what springdoc finds with what each {@link Route} says, and with examples that run. */
@Configuration(proxyBeanMethods = false)
class OpenApiConfiguration {
    private static final String JSON = "application/json";
    private static final Map<String, String> PARAMETERS = Map.ofEntries(
            Map.entry("id", "The id from the reply that created it."),
            Map.entry("name", "The name of the policy: up to 100 letters, digits, dots, hyphens and underscores."),
            Map.entry("version", "The number of a version. Where it may be left out, it is the one that is served."),
            Map.entry("If-Match", "Go ahead only if the name still has this ETag."),
            Map.entry(
                    "If-None-Match", "Go ahead only if the name does not have this ETag; * means that it must be new."),
            Map.entry("cursor", "The 'nextCursor' of the page before."),
            Map.entry("limit", "Items per page, up to 500; 50 by default."),
            Map.entry("offset", "How many rows to skip."),
            Map.entry("status", "queued, running, succeeded, failed or cancelled."),
            Map.entry("task", "Only the jobs with this task."),
            Map.entry(
                    "search",
                    "Only those with this text in their name. For a job, also in its id or labels, its model's name or kind, or its experiment's name."),
            Map.entry("other", "The id of the job to compare with."),
            Map.entry("single", "If true, only the jobs that belong to no experiment."),
            Map.entry("modelId", "Only the jobs on this model."),
            Map.entry("model", "The same as 'modelId'."),
            Map.entry("label", "Only the jobs with this label: a name, or name=value. It may be repeated."),
            Map.entry("format", "The form of the reply. By default the Accept header decides."),
            Map.entry("stage", "With a finite horizon, the number of decisions already made."),
            Map.entry("Prefer", "wait=N holds the reply for up to N seconds, at most 300, until the job ends."),
            Map.entry(Idempotency.HEADER, "Repeating a request with the same key returns what the first one made."));

    private final Schemas schemas = new Schemas();
    private final Examples examples;

    OpenApiConfiguration(Examples examples) {
        this.examples = examples;
    }

    @Bean
    GlobalOperationCustomizer routes() {
        return (operation, handler) -> describe(operation, requireNonNull(handler.getMethodAnnotation(Route.class)))
                .tags(List.of(handler.getBeanType().getSimpleName().replace("Controller", "")));
    }

    @Bean
    GlobalOpenApiCustomizer document() {
        return api -> {
            Components components = new Components();
            schemas.all().forEach(components::addSchemas);
            components.addSecuritySchemes(
                    "bearer",
                    new SecurityScheme()
                            .type(SecurityScheme.Type.HTTP)
                            .scheme("bearer")
                            .description("An API key or an OIDC access token. A service without keys needs none."));
            api.components(components)
                    .addSecurityItem(new SecurityRequirement().addList("bearer"))
                    .servers(List.of(new Server().url("/")))
                    .info(
                            new Info()
                                    .title("Sojourn")
                                    .version("1")
                                    .description(
                                            "Markov decision processes, solved with proven bounds. Bodies may be JSON or YAML, and gzipped."
                                                    + " In replies, an infinite number is the string \"Infinity\" or \"-Infinity\"."));
        };
    }

    private Operation describe(Operation operation, Route route) {
        for (String header : route.headers()) {
            operation.addParametersItem(new HeaderParameter()
                    .name(header)
                    .schema(new StringSchema())
                    .example(header.equals("Prefer") ? "wait=30" : null));
        }
        if (operation.getParameters() != null) {
            operation
                    .getParameters()
                    .forEach(parameter -> parameter
                            .description(requireNonNull(PARAMETERS.get(parameter.getName()), parameter.getName()))
                            .required(parameter.getIn().equals("path")));
        }
        Content reply = new Content();
        if (route.reply() != void.class) {
            reply.addMediaType(JSON, new MediaType().schema(schemas.reference(route.reply())));
        }
        Arrays.stream(route.streams())
                .forEach(type -> reply.addMediaType(type, new MediaType().schema(new BinarySchema())));
        ApiResponses responses = new ApiResponses();
        Arrays.stream(route.statuses())
                .forEach(status -> responses.addApiResponse(
                        Integer.toString(status),
                        new ApiResponse()
                                .description(HttpStatus.valueOf(status).getReasonPhrase())
                                .content(reply.isEmpty() ? null : reply)));
        responses.addApiResponse(
                "default",
                new ApiResponse()
                        .description("An error")
                        .content(new Content()
                                .addMediaType(
                                        "application/problem+json",
                                        new MediaType().schema(schemas.reference(ProblemDetails.class)))));
        return operation
                .operationId(route.id())
                .summary(route.summary())
                .responses(responses)
                .requestBody(
                        route.body() == void.class
                                ? null
                                : new RequestBody().required(true).content(body(route)));
    }

    private Content body(Route route) {
        Class<?> type = route.body();
        MediaType document = new MediaType().schema(schemas.reference(type));
        examples.bodies(route.id())
                .forEach((name, body) ->
                        document.addExamples(name, new Example().value(Json.MAPPER.treeToValue(body, Object.class))));
        Content content = new Content().addMediaType(JSON, document);
        if (type == ModelDefinition.class) {
            content.addMediaType(
                    "multipart/form-data",
                    new MediaType()
                            .schema(new ObjectSchema()
                                    .addProperty("file", new ArraySchema().items(new BinarySchema()))
                                    .addProperty(
                                            "format",
                                            new StringSchema()
                                                    ._enum(Registry.FORMATS.stream()
                                                            .map(Format::tag)
                                                            .toList())
                                                    .description("Found from the files by default."))
                                    .addProperty(
                                            "constants",
                                            new StringSchema()
                                                    .example("{}")
                                                    .description(
                                                            "A JSON object: a PRISM model's open constants, or the options for patient records."))
                                    .addProperty(
                                            ModelSource.COLUMNS,
                                            new StringSchema()
                                                    .example("")
                                                    .description(
                                                            "For tables, a JSON object that overrides the guess of what each column is, such as {\"episode\": \"pipe_id\", \"rate\": null}."))
                                    .addRequiredItem("file")));
        }
        return content;
    }
}
